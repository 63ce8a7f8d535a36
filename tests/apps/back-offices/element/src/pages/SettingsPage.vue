<script setup>
import { ref, watch } from "vue";
import { useApi } from "../api.js";
import PageFrame from "./PageFrame.vue";

const settings = useApi(() => "/settings");
const values = ref({});
watch(
  () => settings.data,
  (data) => (values.value = { ...data?.defaults, ...JSON.parse(localStorage.getItem("settings")) }),
);
const store = () => localStorage.setItem("settings", JSON.stringify(values.value));
</script>

<template>
  <PageFrame heading="Settings" :error="settings.error">
    <el-form v-if="settings.data" label-position="top">
      <el-form-item label="Home city">
        <el-select v-model="values.region" @change="store">
          <el-option v-for="region in settings.data.regions" :key="region" :value="region" />
        </el-select>
      </el-form-item>
      <el-form-item label="Daily digest"><el-switch v-model="values.digest" @change="store" /></el-form-item>
    </el-form>
  </PageFrame>
</template>
