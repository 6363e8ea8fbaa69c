// What the page is drawn from.

type Handlers = Partial<
  Pick<
    GlobalEventHandlers,
    'onclick' | 'oninput' | 'onchange' | 'onpaste' | 'onkeydown' | 'onsubmit' | 'ontoggle' | 'ondragover' | 'ondrop'
  >
>;

type Attributes = Partial<
  Record<
    | 'id'
    | 'class'
    | 'for'
    | 'type'
    | 'href'
    | 'role'
    | 'scope'
    | 'title'
    | 'placeholder'
    | 'accept'
    | 'autocomplete'
    | 'sandbox'
    | 'srcdoc'
    | 'tabindex'
    | 'multiple'
    | 'required'
    | 'disabled'
    | `aria-${string}`,
    string | number | boolean
  >
>;

/** An element whose key or id has changed is made anew. */
type Props = Handlers & Attributes & { key?: string | number; value?: string; checked?: boolean; open?: boolean };

interface View {
  tag: keyof HTMLElementTagNameMap;
  props: Props;
  children: (View | string)[];
}

/** Nothing still holds its place, so that its neighbours keep their elements and the focus. */
type Child = View | string | false | undefined | Child[];
