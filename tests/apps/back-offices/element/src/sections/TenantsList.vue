<script setup>
import { ref } from "vue";
import { FIXED } from "../fixed.js";
import ListPage from "../pages/ListPage.vue";

defineProps(["section"]);
const status = ref("all"); // bug: filter-in-state
</script>

<template>
  <ListPage v-if="FIXED" :section="section" /><ListPage
    v-else
    :section="section"
    :values="{ status }"
    @status="status = $event"
  />
</template>
