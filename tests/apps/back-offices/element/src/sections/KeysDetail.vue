<script setup>
import { ref } from "vue";
import { FIXED } from "../fixed.js";
import { useQuery } from "../navigation.js";
import DetailPage from "../pages/DetailPage.vue";

defineProps(["section", "id"]);
const { route, router } = useQuery();
const version = ref(0);

function refresh() {
  version.value++;
  router.push({ query: route.query, force: true, replace: FIXED }); // bug: refresh-pushes
}
</script>

<template>
  <DetailPage :id="id" :section="section" :version="version"
    ><template #commands><el-dropdown-item @click="refresh">Refresh</el-dropdown-item></template></DetailPage
  >
</template>
