<script setup>
import { ElMessage } from "element-plus";
import { computed, ref, watch } from "vue";
import { request, useApi } from "../api.js";
import { useQuery } from "../navigation.js";
import PageFrame from "./PageFrame.vue";

// A new record is made in two steps. An existing one is edited on one page.
const props = defineProps(["section", "id"]);
const { route, router, pushQuery } = useQuery();
const path = computed(() => `/${props.section.path}/${props.id ? `${props.id}/edit` : "new"}`);
const blank = useApi(() => path.value);
const step = computed(() => Number(route.query.step ?? 0));
const last = computed(() => Boolean(props.id) || step.value === 1);
const heading = computed(() =>
  props.id ? `Edit ${blank.data?.record.name ?? ""}` : `${props.section.name}: new record`,
);

const required = (message) => [{ required: true, message }];
const RULES = { name: required("Give a name"), owner: required("Choose a manager"), region: required("Choose a city") };

// What has been filled in is kept for the tab until it is saved.
const form = ref();
const values = ref({});
const slot = () => `draft ${path.value}`;
watch(
  () => blank.data,
  (data) => (values.value = { ...data?.record, ...JSON.parse(sessionStorage.getItem(slot())) }),
);
watch(values, () => sessionStorage.setItem(slot(), JSON.stringify(values.value)), { deep: true });

async function submit() {
  if (!(await form.value.validate(() => {}))) return;
  if (!last.value) return pushQuery({ step: 1 });
  try {
    const { id } = await request(path.value, { method: "POST", body: JSON.stringify(values.value) });
    sessionStorage.removeItem(slot());
    await router.replace(`/${props.section.path}/${id}`);
  } catch (error) {
    ElMessage.error(error.message);
  }
}
</script>

<template>
  <PageFrame :heading="heading" :section="section" :error="blank.error">
    <el-steps v-if="!id" :active="step" simple>
      <el-step title="Basics" />
      <el-step title="Details" />
    </el-steps>
    <el-skeleton v-if="blank.loading" />
    <el-form v-else ref="form" :model="values" :rules="RULES" label-position="top" @submit.prevent="submit">
      <template v-if="step === 0">
        <el-form-item prop="name" label="Name"><el-input v-model="values.name" /></el-form-item>
        <el-form-item prop="owner" label="Manager">
          <el-select v-model="values.owner" placeholder="Choose a manager">
            <el-option v-for="owner in blank.data.owners" :key="owner" :value="owner" />
          </el-select>
        </el-form-item>
      </template>
      <template v-if="last">
        <el-form-item prop="region" label="City">
          <el-select v-model="values.region" placeholder="Choose a city">
            <el-option v-for="region in blank.data.regions" :key="region" :value="region" />
          </el-select>
        </el-form-item>
        <el-form-item label="Comment"><el-input v-model="values.comment" type="textarea" /></el-form-item>
        <el-form-item><el-checkbox v-model="values.urgent">Urgent</el-checkbox></el-form-item>
      </template>
      <el-button type="primary" native-type="submit">{{ last ? "Save" : "Continue" }}</el-button>
    </el-form>
  </PageFrame>
</template>
