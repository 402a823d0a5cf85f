const MAX_LINES = 200;
const name = `guest-${Math.random().toString(36).slice(2, 6)}`;
const [status, log, form, input, button] = ['#status', '#log', 'form', 'input', 'button'].map(
  (selector) => document.querySelector(selector),
);
let socket;

function connect() {
  socket = new WebSocket(`${location.origin.replace('http', 'ws')}/chat?name=${name}`);
  socket.onopen = () => showState(`You are ${name}. Open this page in a second window.`, true);
  socket.onmessage = ({ data }) => showLine(JSON.parse(data));
  socket.onclose = () => {
    showState('Disconnected. Trying again…', false);
    setTimeout(connect, 1000);
  };
}

function showState(text, isOpen) {
  status.textContent = text;
  button.disabled = !isOpen;
}

function showLine({ from, text }) {
  const line = document.createElement('p');
  if (from) line.append(Object.assign(document.createElement('b'), { textContent: `${from}: ` }));
  else line.className = 'notice';
  line.append(text);
  log.append(line);
  if (log.children.length > MAX_LINES) log.firstChild.remove();
  line.scrollIntoView();
}

form.onsubmit = (event) => {
  event.preventDefault();
  socket.send(input.value);
  form.reset();
};

connect();
