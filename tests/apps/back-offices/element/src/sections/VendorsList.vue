<script setup>
import { FIXED } from "../fixed.js";
import { useQuery } from "../navigation.js";
import ListPage from "../pages/ListPage.vue";

defineProps(["section"]);
const { router, withQuery } = useQuery();
const close = () => router.push(withQuery({ preview: undefined })); // bug: close-pushes
</script>

<template>
  <ListPage :section="section" :on-close-preview="FIXED ? undefined : close" />
</template>
