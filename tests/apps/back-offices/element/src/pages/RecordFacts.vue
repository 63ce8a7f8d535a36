<script setup>
defineProps(["record"]);
const FIELDS = { code: "Reference", name: "Name", status: "Status", owner: "Manager", region: "City", amount: "Value" };
</script>

<template>
  <el-descriptions :column="1" border>
    <el-descriptions-item v-for="(label, key) in FIELDS" :key="key" :label="label">{{
      record[key]
    }}</el-descriptions-item>
  </el-descriptions>
</template>
