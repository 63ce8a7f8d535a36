<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>https://chandlery.example/bugs/back-trap</loc></url>
  <url><loc>https://chandlery.example/bugs/stale-title</loc></url>
</urlset>
