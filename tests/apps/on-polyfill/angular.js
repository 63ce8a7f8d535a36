import { startShop } from "./angular-shop.js";

void startShop();
