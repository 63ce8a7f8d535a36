<script setup>
function openReport() {
  navigateTo("/slow"); // call: slow
}

function openLater() {
  setTimeout(() => {
    if (location.pathname !== "/") return;
    navigateTo("/products"); // call: timer
  }, 300);
}

async function surprise() {
  const response = await fetch("/surprise.json");
  const { id } = await response.json();
  if (location.pathname !== "/") return;
  navigateTo(`/products/${id}`); // call: fetched
}
</script>

<template>
  <main>
    <h1>Home</h1>
    <button @click="openReport">Slow report</button>
    <button @click="openLater">In a moment</button>
    <button @click="surprise">Surprise me</button>
    <NuxtLink to="/moved">Old catalogue</NuxtLink>
  </main>
</template>
