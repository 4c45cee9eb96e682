export * from '../../engine/report/format';
