// A Swagger UI plugin. It folds a long list of parameters away, and shows an exhibit as a page. It also gives a CSV back the
// byte-order mark that reading it as text removed.

/**
 * @typedef {object} React As much of it as is used here.
 * @property {(type: unknown, props: object, ...children: unknown[]) => unknown} createElement
 * @property {(first: boolean) => [boolean, (next: boolean) => void]} useState
 */

/** @param {unknown} Original @param {{ React: React }} system */
const parameters =
  (Original, { React }) =>
  (/** @type {{ parameters: { size: number } }} */ props) => {
    const [isOpen, setOpen] = React.useState(false);
    const count = props.parameters.size;
    return React.createElement(
      'div',
      { className: isOpen || count <= 3 ? '' : 'folded' },
      React.createElement(Original, props),
      count > 3 &&
        React.createElement(
          'button',
          { className: 'btn fold', onClick: () => setOpen(!isOpen) },
          isOpen ? 'Fold the options away' : `Show all ${count} options: fields, columns and files`,
        ),
    );
  };

/** @param {unknown} Original @param {{ React: React }} system */
const responseBody =
  (Original, { React }) =>
  (/** @type {{ contentType?: string, content: string }} */ props) => {
    const { contentType = '', content } = props;
    const style = { width: '100%', height: '80vh', border: 0 };
    return contentType.startsWith('text/html')
      ? React.createElement('iframe', { key: content, sandbox: '', title: 'The exhibit', srcDoc: content, style })
      : React.createElement(
          Original,
          contentType.startsWith('text/csv') ? { ...props, content: content.replace(/^\uFEFF?/, '\uFEFF') } : props,
        );
  };

Object.assign(window, { ResultForms: () => ({ wrapComponents: { parameters, responseBody } }) });
