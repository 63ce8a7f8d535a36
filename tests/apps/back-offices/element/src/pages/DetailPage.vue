<script setup>
import { computed } from "vue";
import { useApi } from "../api.js";
import { useDialog, useQuery } from "../navigation.js";
import PageFrame from "./PageFrame.vue";
import RecordFacts from "./RecordFacts.vue";

// A section may pass the `tab` in place of the URL's, and its own handlers.
const props = defineProps(["section", "id", "version", "title", "tab", "onTab", "onNext"]);
const { route, router, replaceQuery } = useQuery();
const path = computed(() => `/${props.section.path}/${props.id}`);
const record = useApi(
  () => path.value,
  () => props.version,
);
const sharing = useDialog();

const shownTab = computed(() => props.tab ?? route.query.tab ?? "overview");
function showTab(tab) {
  if (tab === shownTab.value) return;
  if (props.onTab) props.onTab(tab);
  else replaceQuery({ tab });
}
const showNext = (id) => (props.onNext ? props.onNext(id) : router.push(`/${props.section.path}/${id}`));
</script>

<template>
  <PageFrame :heading="record.data?.name ?? section.name" :title="title" :section="section" :error="record.error">
    <template #actions>
      <el-button v-if="section.pages.includes('edit')" type="primary" @click="router.push(`${path}/edit`)"
        >Edit</el-button
      >
      <el-button :disabled="!record.data?.next" @click="showNext(record.data.next)">Next record</el-button>
      <el-dropdown>
        <el-button>More ▾</el-button>
        <template #dropdown>
          <el-dropdown-menu>
            <el-dropdown-item v-if="section.pages.includes('history')" @click="router.push(`${path}/history`)"
              >History</el-dropdown-item
            >
            <el-dropdown-item @click="sharing = true">Share</el-dropdown-item>
            <slot name="commands" />
          </el-dropdown-menu>
        </template>
      </el-dropdown>
    </template>
    <el-skeleton v-if="record.loading" />
    <el-tabs v-else :model-value="shownTab" @update:model-value="showTab">
      <el-tab-pane name="overview" label="Overview">
        <RecordFacts :record="record.data" />
        <slot />
      </el-tab-pane>
      <el-tab-pane name="items" label="Items">
        <el-table :data="record.data.items">
          <el-table-column prop="name" label="Item" />
          <el-table-column prop="quantity" label="Quantity" />
        </el-table>
      </el-tab-pane>
      <el-tab-pane name="notes" label="Notes">
        <p v-for="note in record.data.notes" :key="note">{{ note }}</p>
      </el-tab-pane>
    </el-tabs>
    <el-dialog v-model="sharing" title="Share this record" width="min(500px, 90%)"
      >Anyone on the staff can open {{ path }}.</el-dialog
    >
  </PageFrame>
</template>
