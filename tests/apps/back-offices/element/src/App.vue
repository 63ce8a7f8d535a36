<script setup>
import MainMenu from "./MainMenu.vue";
import { phone, useDialog } from "./navigation.js";

const menuOpen = useDialog();
</script>

<template>
  <el-container>
    <el-drawer v-if="phone" v-model="menuOpen" title="Keystone" direction="ltr" size="280px">
      <MainMenu />
    </el-drawer>
    <el-aside v-else width="220px"><MainMenu /></el-aside>
    <el-container>
      <el-header>
        <el-space>
          <el-button v-if="phone" text @click="menuOpen = true">☰</el-button>
          <router-link to="/">Keystone</router-link>
        </el-space>
        <el-dropdown @command="$router.push($event)">
          <span>Tomas Berg ▾</span>
          <template #dropdown>
            <el-dropdown-menu>
              <el-dropdown-item command="/settings">Settings</el-dropdown-item>
            </el-dropdown-menu>
          </template>
        </el-dropdown>
      </el-header>
      <el-main><router-view :key="$route.name" /></el-main>
    </el-container>
  </el-container>
</template>

<style>
body {
  margin: 0;
  font-family: system-ui, sans-serif;
}
.el-aside {
  position: sticky;
  top: 0;
  height: 100vh;
}
.el-aside > .el-menu {
  min-height: 100%;
}
.el-header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  border-bottom: 1px solid var(--el-border-color);
}
.el-header a {
  color: var(--el-color-primary);
  font-weight: 600;
  text-decoration: none;
}
.el-table__row,
.tile {
  cursor: pointer;
}
.el-pagination,
.el-steps,
.el-table {
  margin-block: 16px;
}
.el-form {
  max-width: 480px;
}
</style>
