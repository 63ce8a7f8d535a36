<script setup>
onMounted(() => {
  navigateTo("/login"); // bug: back-trap
});
</script>

<template>
  <h1>Orders</h1>
</template>
