<script setup>
import { useRouter } from "vue-router";
import sections from "../sections.json";
import { codeOf } from "./placement.js";
import { openLeases } from "./sections/leases.js";

const router = useRouter();
const groups = [...new Set(sections.map(({ group }) => group))];
const select = (path) => (codeOf(path.slice(1)) === "leases" ? openLeases(router, path) : router.push(path));
</script>

<template>
  <el-menu unique-opened :default-active="`/${$route.path.split('/')[1]}`" @select="select">
    <el-menu-item index="/">Dashboard</el-menu-item>
    <el-sub-menu v-for="group in groups" :key="group" :index="group">
      <template #title>{{ group }}</template>
      <el-menu-item
        v-for="{ path, name } in sections.filter((each) => each.group === group)"
        :key="path"
        :index="`/${path}`"
        >{{ name }}</el-menu-item
      >
    </el-sub-menu>
  </el-menu>
</template>
