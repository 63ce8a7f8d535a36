<script setup>
import { watch } from "vue";
import { setTitle } from "../navigation.js";

const props = defineProps(["heading", "title", "section", "error"]);
watch(() => props.title ?? props.heading, setTitle, { immediate: true });
</script>

<template>
  <el-breadcrumb v-if="section">
    <el-breadcrumb-item :to="`/${section.path}`">{{ section.name }}</el-breadcrumb-item>
    <el-breadcrumb-item>{{ heading }}</el-breadcrumb-item>
  </el-breadcrumb>
  <el-row justify="space-between" align="middle">
    <h2>{{ heading }}</h2>
    <el-space wrap><slot name="actions" /></el-space>
  </el-row>
  <el-alert v-if="error" type="error" :title="error.message" :closable="false" />
  <slot v-else />
</template>
