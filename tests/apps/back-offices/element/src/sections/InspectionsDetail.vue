<script setup>
import { ElMessageBox } from "element-plus";
import { onBeforeRouteLeave, onBeforeRouteUpdate } from "vue-router";
import { FIXED } from "../fixed.js";
import DetailPage from "../pages/DetailPage.vue";

defineProps(["section", "id"]);
const ROOMS = ["Kitchen", "Bathroom", "Hall"];

function showChecklist(room) {
  const closed = ElMessageBox.alert("Check the walls, the floor and the sockets.", room); // bug: message-box-left-open
  closed.catch(() => {});
}

if (FIXED) {
  onBeforeRouteLeave(() => ElMessageBox.close());
  onBeforeRouteUpdate(() => ElMessageBox.close());
}
</script>

<template>
  <DetailPage :id="id" :section="section"
    ><h3>Rooms</h3>
    <el-space wrap
      ><el-card v-for="room in ROOMS" :key="room" class="tile" shadow="hover" @dblclick="showChecklist(room)">{{
        room
      }}</el-card></el-space
    ></DetailPage
  >
</template>
