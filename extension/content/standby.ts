import { world } from "./world.ts";

world.navscopeStandby = true;
world.navscopeBridge?.standBy();
