<script setup>
import { ref } from "vue";
import { FIXED } from "../fixed.js";
import { useQuery } from "../navigation.js";
import DetailPage from "../pages/DetailPage.vue";
import { isOnOtherControl } from "../placement.js";

defineProps(["section", "id"]);
const { route, router } = useQuery();
const version = ref(0);
const isButton = isOnOtherControl("refresh-pushes");

function refresh() {
  version.value++;
  router.push({ query: route.query, force: true, replace: FIXED }); // bug: refresh-pushes
}
</script>

<template>
  <DetailPage :id="id" :section="section" :version="version"
    ><el-button v-if="isButton" @click="refresh">Refresh</el-button
    ><template v-if="!isButton" #commands
      ><el-dropdown-item @click="refresh">Refresh</el-dropdown-item></template
    ></DetailPage
  >
</template>
