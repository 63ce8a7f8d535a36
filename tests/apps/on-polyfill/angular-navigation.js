import "@angular/compiler";
import { withExperimentalPlatformNavigation } from "@angular/router";
import { startShop } from "./angular-shop.js";

void startShop(withExperimentalPlatformNavigation());
