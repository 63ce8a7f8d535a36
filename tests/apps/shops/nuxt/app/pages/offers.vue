<script setup>
const router = useRouter();

function showOffers() {
  router.push({ path: "/offers", force: true }); // bug: duplicate-entry
}
</script>

<template>
  <main>
    <h1>Offers</h1>
    <button @click="showOffers">Show offers</button>
  </main>
</template>
