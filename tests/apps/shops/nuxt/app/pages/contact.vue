<script setup>
const message = ref("");

async function send() {
  await $fetch("/api/messages", { method: "POST", body: { message: message.value } });
  await navigateTo("/thanks"); // call: sent
}
</script>

<template>
  <main>
    <h1>Contact</h1>
    <form @submit.prevent="send">
      <label>Message <input v-model="message" name="message" /></label>
      <button>Send</button>
    </form>
  </main>
</template>
