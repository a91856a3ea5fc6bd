/** The units that differ only by their symbol, as lists of `id=symbol`. */

/** Scaled by SI prefixes, starting from the one that the symbol has. */
export const SI_UNITS = `
  hertz=Hz rothz=Hz rotkhz=kHz rotmhz=MHz rotghz=GHz candela=cd lumens=Lm
  watt=W kwatt=kW megwatt=MW gwatt=GW mwatt=mW Wm2=W/m² joule=J ev=eV
  watth=Wh kwatth=kWh mwatth=MWh watthperkg=Wh/kg kwattm=kW-Min
  voltamp=VA kvoltamp=kVA voltampreact=VAr kvoltampreact=kVAr
  volt=V kvolt=kV mvolt=mV amp=A kamp=kA mamp=mA amph=Ah kamph=kAh mamph=mAh
  ohm=Ω mohm=mΩ kohm=kΩ Mohm=MΩ henry=H mhenry=mH µhenry=µH
  farad=F µfarad=µF nfarad=nF pfarad=pF ffarad=fF
  flops=FLOPS mflops=MFLOPS gflops=GFLOPS tflops=TFLOPS pflops=PFLOPS eflops=EFLOPS
  zflops=ZFLOPS yflops=YFLOPS Hs=H/s KHs=kH/s MHs=MH/s GHs=GH/s THs=TH/s PHs=PH/s EHs=EH/s
  forceNm=Nm forcekNm=kNm forceN=N forcekN=kN massmg=mg massg=g masskg=kg
  lengthmm=mm lengthkm=km mlitre=mL litre=L pressurembar=mbar pressurebar=bar pressurekbar=kbar
  radbq=Bq radci=Ci radrad=rad radrem=rem radexpckg=C/kg radr=R
  radsv=Sv radmsv=mSv radusv=µSv radsvh=Sv/h radmsvh=mSv/h radusvh=µSv/h`;

/** Scaled too, but their first letter only looks like a prefix. */
export const BASE_SI_UNITS = 'lengthm=m pressurepa=Pa radgy=Gy';

/** Never scaled. */
export const FIXED_UNITS = `
  celsius=°C fahrenheit=°F farenheit=°F kelvin=K humidity=%H dB dBm=dbm pixel=px lux
  rotrpm=rpm rotrads=rad/s rotdegs=°/s degree=° radian=rad grad arcmin arcsec
  accMS2=m/sec² accFS2=f/sec² accG=g velocityms=m/s velocitykmh=km/h velocitymph=mph velocityknot=kn
  areaM2=m² areaF2=ft² areaMI2=mi² acres=ac hectares=ha m3=m³ Nm3=Nm³ dm3=dm³ gallons=gal
  ppm conppb=ppb conngm3=ng/m³ conngNm3=ng/Nm³ conμgm3=μg/m³ conμgNm3=μg/Nm³ conmgm3=mg/m³
  conmgNm3=mg/Nm³ congm3=g/m³ congNm3=g/Nm³ conmgdL=mg/dL conmmolL=mmol/L
  flowgpm=gpm flowcms=cms flowcfs=cfs flowcfm=cfm litreh=L/h flowlpm=L/min flowmlpm=mL/min
  masslb=lb masst=t lengthcm=cm lengthin=in lengthft=ft lengthmi=mi
  pressurehpa=hPa pressurekpa=kPa pressurehg="Hg`;

/** Scaled by K, M, B and T. */
export const COUNT_UNITS = `
  cps=c/s ops=ops/s reqps=req/s rps=rd/s wps=wr/s iops=io/s eps=evt/s mps=msg/s recps=rec/s
  rowsps=rows/s cpm=c/m opm=ops/m reqpm=req/m rpm=rd/m wpm=wr/m epm=evts/m mpm=msgs/m
  recpm=rec/m rowspm=rows/m`;

/** Currencies, by where their sign goes. Each id starts with `currency`. */
export const SIGNS_BEFORE = `
  USD=$ EUR=€ GBP=£ JPY=¥ RUB=₽ UAH=₴ BRL=R$ CZK=czk CHF PLN BTC=฿ mBTC μBTC ZAR=R INR=₹ KRW=₩
  IDR=Rp PHP MYR=RM XPF BGN PYG=₲ UYU ILS=₪`;
export const SIGNS_AFTER = 'DKK=kr ISK=kr NOK=kr SEK=kr VND=đ TRY=₺';
