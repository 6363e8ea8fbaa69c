// A Swagger UI plugin. It shows an exhibit as a page, and gives a CSV back the byte-order mark that reading it as text removed.
window.ResultForms = () => ({
  wrapComponents: {
    responseBody: (Original, { React }) => props => {
      const type = props.contentType ?? '';
      return type.startsWith('text/html')
        ? React.createElement('iframe', { sandbox: '', title: 'The exhibit', srcDoc: props.content, style: { width: '100%', height: '80vh', border: 0 } })
        : React.createElement(Original, type.startsWith('text/csv') ? { ...props, content: `\uFEFF${props.content.replace(/^\uFEFF/, '')}` } : props);
    },
  },
});
