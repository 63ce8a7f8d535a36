<script setup>
const route = useRoute();
const router = useRouter();

function openItem() {
  router.push("/products/3"); // call: push
}

function sortByPrice() {
  router.replace({ query: { sort: "price" } }); // call: replace
}

function openFilters() {
  router.push({ query: { filters: "open" } }); // call: modal
}

function closeFilters() {
  router.back(); // call: back
}
</script>

<template>
  <main>
    <h1>{{ route.query.sort === "price" ? "Products by price" : "Products" }}</h1>
    <NuxtLink to="/products/1">Item 1</NuxtLink>
    <NuxtLink to="/products/2">Item 2</NuxtLink>
    <button @click="openItem">Open item 3</button>
    <button @click="sortByPrice">Sort by price</button>
    <button @click="openFilters">Filters</button>
    <div v-if="route.query.filters" role="dialog" aria-label="Filters">
      <button @click="closeFilters">Close</button>
    </div>
  </main>
</template>
