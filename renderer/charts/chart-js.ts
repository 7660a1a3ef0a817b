import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import type { Attachment } from 'svelte/attachments';
import { MediaQuery } from 'svelte/reactivity';

Chart.register(BarController, LineController, ScatterController, Tooltip);
Chart.register(BarElement, LineElement, PointElement, CategoryScale, LinearScale);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.locale = 'en-US';
Chart.defaults.font.size = 11;

const darkTheme = new MediaQuery('prefers-color-scheme: dark');

/** A canvas cannot use the design tokens, so whatever reads one is redone when the theme turns. */
export function token(name: string): string {
  void darkTheme.current;
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

export function drawChart(configure: () => ChartConfiguration): Attachment<HTMLCanvasElement> {
  return (canvas) => {
    Chart.defaults.font.family = token('font');
    Chart.defaults.color = token('ink-soft');
    Chart.defaults.borderColor = token('line');
    const chart = new Chart(canvas, configure());
    return () => chart.destroy();
  };
}

export function axisTitle(text: string): { display: boolean; text: string } {
  return { display: text !== '', text };
}
