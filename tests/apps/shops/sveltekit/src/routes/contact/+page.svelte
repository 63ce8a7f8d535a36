<script>
  import { enhance } from "$app/forms";
</script>

<h1>Contact</h1>
<form method="POST" use:enhance>
  <label>Message <input name="message" /></label>
  <button>Send</button>
</form>
