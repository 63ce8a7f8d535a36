import browser from "webextension-polyfill";

void browser.devtools.panels.create("Navigation", "/extension/icons/32.png", "/extension/devtools/panel.html");
