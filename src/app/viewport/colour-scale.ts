export * from '../../engine/report/picture/colour-scale';
