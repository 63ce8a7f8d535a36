<script setup>
import { useApi } from "../api.js";
import PageFrame from "./PageFrame.vue";

const tiles = useApi(() => "/dashboard");
</script>

<template>
  <PageFrame heading="Dashboard" :error="tiles.error">
    <el-row :gutter="16">
      <el-col v-for="{ path, name, open } in tiles.data" :key="path" :xs="12" :sm="6">
        <el-card class="tile" shadow="hover" @click="$router.push(`/${path}?status=Open`)">
          <el-statistic :title="`Open ${name.toLowerCase()}`" :value="open" />
        </el-card>
      </el-col>
    </el-row>
  </PageFrame>
</template>
