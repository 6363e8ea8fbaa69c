// A Swagger UI plugin. It folds a long list of parameters away, and shows an exhibit as a page. It also gives a CSV back the
// byte-order mark that reading it as text removed.
window.ResultForms = () => ({
  wrapComponents: {
    parameters: (Original, { React }) => function Folding(props) {
      const [isOpen, setOpen] = React.useState(false);
      const count = props.parameters.size;
      return React.createElement('div', { className: isOpen || count <= 3 ? '' : 'folded' },
        React.createElement(Original, props),
        count > 3 && React.createElement('button', { className: 'btn fold', onClick: () => setOpen(!isOpen) },
          isOpen ? 'Fold the options away' : `Show all ${count} options: fields, columns and files`));
    },
    responseBody: (Original, { React }) => props => {
      const type = props.contentType ?? '';
      return type.startsWith('text/html')
        ? React.createElement('iframe', { key: props.content, sandbox: '', title: 'The exhibit', srcDoc: props.content, style: { width: '100%', height: '80vh', border: 0 } })
        : React.createElement(Original, type.startsWith('text/csv') ? { ...props, content: `\uFEFF${props.content.replace(/^\uFEFF/, '')}` } : props);
    },
  },
});
