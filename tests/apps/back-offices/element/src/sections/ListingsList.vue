<script setup>
import { FIXED } from "../fixed.js";
import ListPage from "../pages/ListPage.vue";

defineProps(["section"]);

// The pager is at the foot of a long page, so new rows are shown from the top once they are laid out.
function showFirstRow() {
  if (!FIXED) setTimeout(() => scrollTo(0, 0), 100); // bug: scrolls-to-top
}
</script>

<template>
  <ListPage :section="section" :values="{ size: 50 }" @loaded="showFirstRow" />
</template>
