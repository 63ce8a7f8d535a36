<template>
  <h1>Thanks</h1>
</template>
