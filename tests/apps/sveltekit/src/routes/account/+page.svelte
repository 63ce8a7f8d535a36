<script>
  import { afterNavigate, goto } from "$app/navigation";

  afterNavigate(function requireLogin() {
    goto("/login", { replaceState: true });
  });
</script>
