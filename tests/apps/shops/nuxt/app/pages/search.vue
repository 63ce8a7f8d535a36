<script setup>
const route = useRoute();
const query = ref("");
watchEffect(() => (query.value = route.query.q ?? ""));

function search() {
  navigateTo({ path: "/search", query: { q: query.value } }); // call: search
}
</script>

<template>
  <main>
    <h1>{{ route.query.q ? `Results for ${route.query.q}` : "Search" }}</h1>
    <form @submit.prevent="search">
      <label>Query <input v-model="query" name="q" /></label>
      <button>Find</button>
    </form>
  </main>
</template>
