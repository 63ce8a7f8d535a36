import { longOnly } from "../support/size.ts";
import { cases } from "./cases.ts";
import { ENGLISH, GERMAN, JAPANESE, rowsIn } from "./rows.ts";

cases("in German,", rowsIn(GERMAN));
cases("in English,", rowsIn(ENGLISH), longOnly());
cases("in Japanese,", rowsIn(JAPANESE), longOnly());
