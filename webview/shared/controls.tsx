// The only module that knows the toolkit, so that it can be replaced.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodeProgressRing,
  vsCodeTextArea,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { h, type ComponentChildren, type VNode } from 'preact';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
  vsCodeProgressRing(),
  vsCodeTextArea(),
  vsCodeTextField(),
);

function control(tag: string, props: Record<string, unknown>, ...children: ComponentChildren[]): VNode {
  return h(`vscode-${tag}`, props, ...children) as VNode;
}

function valueOf(event: Event): string {
  return (event.currentTarget as HTMLInputElement).value;
}

export function Icon({ name }: { name: string }): VNode {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

export function Button(props: { onClick: () => void; secondary?: boolean; children: ComponentChildren }): VNode {
  return control(
    'button',
    { appearance: props.secondary ? 'secondary' : 'primary', onClick: props.onClick },
    props.children,
  );
}

export function IconButton({ icon, label, onClick }: { icon: string; label: string; onClick: () => void }): VNode {
  return control('button', { appearance: 'icon', title: label, 'aria-label': label, onClick }, <Icon name={icon} />);
}

/** The toolkit's link needs an address to take focus; these only act. */
export function Link(props: { onClick: () => void; title?: string; children: ComponentChildren }): VNode {
  return (
    <button type="button" class="link" title={props.title} onClick={props.onClick}>
      {props.children}
    </button>
  );
}

export function Spinner({ label }: { label: string }): VNode {
  return control('progress-ring', { 'aria-label': label });
}

export function SearchField(props: {
  label: string;
  onInput: (text: string) => void;
  onEnter?: (backwards: boolean) => void;
}): VNode {
  return control(
    'text-field',
    {
      class: 'search',
      placeholder: props.label,
      onInput: (event: Event) => props.onInput(valueOf(event)),
      onKeyDown: (event: KeyboardEvent) => event.key === 'Enter' && props.onEnter?.(event.shiftKey),
    },
    <span class="unseen">{props.label}</span>,
    <span slot="start" class="codicon codicon-search" aria-hidden="true" />,
  );
}

export function TextArea({
  label,
  placeholder,
  value,
  onInput,
}: {
  label: string;
  placeholder: string;
  value: string;
  onInput: (text: string) => void;
}): VNode {
  return control(
    'text-area',
    { value, placeholder, rows: 12, resize: 'vertical', onInput: (event: Event) => onInput(valueOf(event)) },
    label,
  );
}

export interface Choice<Value> {
  value: Value;
  label: string;
}

interface ChooserProps<Value> {
  label: string;
  choices: readonly Choice<Value>[];
  value: Value;
  onChange: (value: Value) => void;
}

export function Dropdown<Value extends string>({ label, choices, value, onChange }: ChooserProps<Value>): VNode {
  return control(
    'dropdown',
    {
      'aria-label': label,
      title: label,
      value,
      position: 'below',
      onChange: (event: Event) => onChange(valueOf(event) as Value),
    },
    choices.map((choice) =>
      control('option', { key: choice.value, value: choice.value, selected: choice.value === value }, choice.label),
    ),
  );
}

/** A strip of tabs. The caller draws the chosen one's contents, which may be far too large to keep hidden. */
export function Tabs<Value extends string>({ label, choices, value, onChange }: ChooserProps<Value>): VNode {
  const idOf = (choice: Value): string => `${label}-${choice}`.replaceAll(' ', '-');
  const onTabChange = (event: CustomEvent<HTMLElement | undefined>): void => {
    const chosen = choices.find((choice) => idOf(choice.value) === event.detail?.id);
    if (chosen && chosen.value !== value) onChange(chosen.value);
  };
  return control(
    'panels',
    {
      key: choices.map((choice) => choice.value).join(),
      'aria-label': label,
      role: 'group',
      activeid: idOf(value),
      onChange: onTabChange,
    },
    choices.map((choice) => control('panel-tab', { id: idOf(choice.value) }, choice.label)),
    choices.map(() => control('panel-view', {})),
  );
}
