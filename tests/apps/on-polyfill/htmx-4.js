import "htmx-4";
