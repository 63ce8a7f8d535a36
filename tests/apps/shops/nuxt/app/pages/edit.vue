<script setup>
const unsaved = ref(false);
onBeforeRouteLeave(() => !unsaved.value);
</script>

<template>
  <main>
    <h1>Edit</h1>
    <label><input v-model="unsaved" type="checkbox" /> Unsaved</label>
  </main>
</template>
