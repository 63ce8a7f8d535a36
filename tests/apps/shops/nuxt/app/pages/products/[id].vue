<script setup>
const route = useRoute();
</script>

<template>
  <h1>Item {{ route.params.id }}</h1>
</template>
