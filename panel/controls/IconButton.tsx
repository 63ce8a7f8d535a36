import type { JSX } from "preact";
import { Icon, type IconName } from "./Icon.tsx";

interface Props {
  icon: IconName;
  /** Its accessible name and tooltip. */
  label: string;
  /** Shown beside the icon. */
  text?: string;
  title?: string;
  disabled?: boolean;
  pressed?: boolean;
  tabIndex?: number;
  onClick(): void;
}

export function IconButton({ icon, label, text, title, disabled, pressed, tabIndex, onClick }: Props): JSX.Element {
  const click = (event: Event): void => {
    // A row around it is not to be selected as well.
    event.stopPropagation();
    onClick();
  };
  return (
    <button
      type="button"
      class="tool"
      aria-label={label}
      aria-pressed={pressed}
      title={title ?? label}
      disabled={disabled}
      tabIndex={tabIndex}
      onClick={click}
    >
      <Icon name={icon} />
      {text && <span>{text}</span>}
    </button>
  );
}
