<script setup>
import { computed, ref, watch } from "vue";
import { useApi } from "../api.js";
import { phone, useQuery } from "../navigation.js";
import PageFrame from "./PageFrame.vue";
import RecordFacts from "./RecordFacts.vue";

// A section may pass `values` in place of the URL's, and its own handlers.
const props = defineProps(["section", "values", "onStatus", "onSearch", "onClosePreview", "onLoaded"]);
const { route, router, withQuery, pushQuery, replaceQuery } = useQuery();

const CITIES = [
  { label: "Europe", children: [{ label: "Lisbon" }, { label: "Oslo" }] },
  { label: "Americas", children: [{ label: "Lima" }, { label: "Toronto" }] },
];
const COLOURS = { Open: "primary", Waiting: "warning", Done: "success" };

const query = computed(() => ({
  q: "",
  status: "all",
  region: "",
  page: 1,
  size: 20,
  ...route.query,
  ...props.values,
}));
const list = useApi(() => {
  const { q, status, region, page, size } = query.value;
  return `/${props.section.path}?${new URLSearchParams({ q, status, region, page, size })}`;
});
watch(
  () => list.data,
  () => props.onLoaded?.(),
);
const previewed = computed(() => list.data?.rows.find(({ id }) => String(id) === route.query.preview));

const text = ref(query.value.q);
watch(
  () => query.value.q,
  (q) => (text.value = q),
);

const search = (q) => (props.onSearch ? props.onSearch(q) : replaceQuery({ q, page: undefined }));
const filter = (status) => (props.onStatus ? props.onStatus(status) : pushQuery({ status, page: undefined }));
const openPreview = ({ id }) => router.push({ ...withQuery({ preview: id }), state: { fromList: true } });

function closePreview() {
  if (props.onClosePreview) props.onClosePreview();
  else if (history.state.fromList) router.back();
  else replaceQuery({ preview: undefined });
}
</script>

<template>
  <PageFrame :heading="section.name" :error="list.error">
    <template #actions>
      <el-button v-if="section.pages.includes('new')" type="primary" @click="router.push(`/${section.path}/new`)"
        >New</el-button
      >
    </template>
    <el-space wrap>
      <el-input v-model="text" placeholder="Search by name" clearable @input="search" />
      <el-select :model-value="query.status" style="width: 150px" @change="filter">
        <el-option value="all" label="All statuses" />
        <el-option v-for="(_, status) in COLOURS" :key="status" :value="status" />
      </el-select>
      <el-tree-select
        v-if="section.group === 'Portfolio'"
        :model-value="query.region"
        :data="CITIES"
        node-key="label"
        placeholder="Any city"
        default-expand-all
        clearable
        style="width: 150px"
        @change="pushQuery({ region: $event, page: undefined })"
      />
    </el-space>
    <el-table
      v-loading="list.loading"
      :data="list.data?.rows"
      row-key="id"
      @row-click="router.push(`/${section.path}/${$event.id}`)"
    >
      <el-table-column v-if="!phone" prop="code" label="Reference" />
      <el-table-column prop="name" label="Name" />
      <el-table-column v-slot="{ row }" label="Status"
        ><el-tag :type="COLOURS[row.status]" disable-transitions>{{ row.status }}</el-tag></el-table-column
      >
      <el-table-column v-if="!phone && query.view !== 'compact'" prop="owner" label="Manager" />
      <el-table-column v-slot="{ row }"
        ><el-button link type="primary" @click.stop="openPreview(row)">Preview</el-button></el-table-column
      >
    </el-table>
    <el-pagination
      v-if="list.data"
      layout="prev, pager, next"
      :total="list.data.total"
      :page-size="Number(query.size)"
      :current-page="Number(query.page)"
      @update:current-page="pushQuery({ page: $event })"
    />
    <el-drawer
      :model-value="Boolean(previewed)"
      :title="previewed?.name"
      :size="phone ? '90%' : '400px'"
      :before-close="closePreview"
    >
      <RecordFacts v-if="previewed" :record="previewed" />
    </el-drawer>
  </PageFrame>
</template>
