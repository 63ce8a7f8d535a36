<script setup>
onMounted(() => {
  document.documentElement.dataset.ready = "";
});
</script>

<template>
  <nav>
    <NuxtLink to="/">Home</NuxtLink>
    <NuxtLink to="/products">Products</NuxtLink>
    <NuxtLink to="/search">Search</NuxtLink>
    <NuxtLink to="/account">Account</NuxtLink>
    <NuxtLink to="/contact">Contact</NuxtLink>
    <NuxtLink to="/edit">Edit</NuxtLink>
    <NuxtLink to="/offers">Offers</NuxtLink>
    <NuxtLink to="/orders">Orders</NuxtLink>
  </nav>
  <NuxtPage />
</template>
