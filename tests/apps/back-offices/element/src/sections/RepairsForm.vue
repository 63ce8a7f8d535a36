<script setup>
import { watch } from "vue";
import { FIXED } from "../fixed.js";
import { useQuery } from "../navigation.js";
import FormPage from "../pages/FormPage.vue";

defineProps(["section"]);
const { route, router } = useQuery();

// Whoever has got to the second step carries on from there.
function resume(step, before) {
  if (!step && before) router.push({ query: { step: before } }); // bug: wizard-resumes
}
if (!FIXED) watch(() => route.query.step, resume);
</script>

<template>
  <FormPage :section="section" />
</template>
