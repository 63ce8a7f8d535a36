/** The `frame` of events from a tab's top frame. Other frames have any other id. */
export const TOP_FRAME = "top";
