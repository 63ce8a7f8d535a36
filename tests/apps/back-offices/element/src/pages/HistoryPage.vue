<script setup>
import { computed } from "vue";
import { useApi } from "../api.js";
import { useQuery } from "../navigation.js";
import PageFrame from "./PageFrame.vue";

const props = defineProps(["section", "id"]);
const { route, pushQuery } = useQuery();
const past = useApi(() => `/${props.section.path}/${props.id}/history`);
const tab = computed({
  get: () => route.query.tab ?? "Changes",
  set: (name) => name !== tab.value && pushQuery({ tab: name }),
});
</script>

<template>
  <PageFrame :heading="past.data ? `History of ${past.data.name}` : 'History'" :section="section" :error="past.error">
    <el-skeleton v-if="past.loading" />
    <el-tabs v-else v-model="tab">
      <el-tab-pane v-for="(events, name) in past.data.events" :key="name" :name="name" :label="name">
        <el-timeline>
          <el-timeline-item v-for="event in events" :key="event">{{ event }}</el-timeline-item>
        </el-timeline>
      </el-tab-pane>
    </el-tabs>
  </PageFrame>
</template>
