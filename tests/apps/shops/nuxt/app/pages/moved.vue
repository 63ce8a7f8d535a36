<script setup>
definePageMeta({ middleware: "moved" });
</script>

<template>
  <h1>Moved</h1>
</template>
