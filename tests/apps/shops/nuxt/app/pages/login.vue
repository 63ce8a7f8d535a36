<template>
  <h1>Log in</h1>
</template>
