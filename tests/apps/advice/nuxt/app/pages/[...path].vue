<template><p>Fine teas</p></template>
