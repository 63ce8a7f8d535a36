<svelte:head><title>Coffee</title></svelte:head>
<h1>Coffee</h1>
