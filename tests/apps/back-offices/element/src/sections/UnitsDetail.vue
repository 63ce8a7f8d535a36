<script setup>
import { ref } from "vue";
import { useRouter } from "vue-router";
import { FIXED } from "../fixed.js";
import DetailPage from "../pages/DetailPage.vue";

const props = defineProps(["section", "id"]);
const router = useRouter();
const shown = ref(props.id); // bug: stale-record

function showNext(id) {
  shown.value = id;
  router.push(`/${props.section.path}/${id}`);
}
</script>

<template>
  <DetailPage :id="FIXED ? id : shown" :section="section" @next="showNext" />
</template>
