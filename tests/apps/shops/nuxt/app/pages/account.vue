<script setup>
definePageMeta({ middleware: "auth" });
</script>

<template>
  <h1>Account</h1>
</template>
