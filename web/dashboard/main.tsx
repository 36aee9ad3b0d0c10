import { createRoot } from 'react-dom/client';
import 'uplot/dist/uPlot.min.css';
import { App } from './shell/app';
import './styles/base.css';
import './styles/layout.css';
import './styles/parts.css';
import { locale } from './text/language';

document.documentElement.lang = locale;
const root = document.getElementById('dashboard');
if (root) createRoot(root).render(<App />);
