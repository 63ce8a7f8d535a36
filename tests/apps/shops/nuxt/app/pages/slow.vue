<script setup>
await useAsyncData("report", () => new Promise((resolve) => setTimeout(resolve, 1500, "ready")));
</script>

<template>
  <h1>Slow report</h1>
</template>
