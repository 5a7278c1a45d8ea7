const E=682,O=[682],f={90650:((u,r,o)=>{o.d(r,{D:()=>_});const i=new RegExp("\x1B\\[[\\d;]{0,20}m|[^\\P{Cc}\\t\\n\\r\\f]","gu");function _(a){return a.replace(i,"")}}),20682:((u,r,o)=>{o.r(r),o.d(r,{renderPlainText:()=>m,withLinks:()=>p});var i=o(18094),_=o(46320),a=o(90650);const d=/(?<![\w.+@-])(?:(?:(?:https?|ftp):\/\/|www\.)[\p{L}\p{N}[][^\s<>"“”«»，。]*|[\w.+-]{1,64}@[\w-]{1,63}(?:\.[a-z\d-]{1,63}){0,8}\.[a-z]{2,63}\b)/giu,h={")":"(","]":"[","}":"{"};function m(e){return(0,a.D)(e).split(`
`).map(n=>n.trimEnd()).join(`
`).split(/\n{2,}/).map(n=>n.trim()).filter(Boolean).map(n=>`<p>${p(n).replaceAll(`
`,`<br>
`)}</p>`).join(`
`)}function p(e){let n="",l=0;for(const s of e.matchAll(d)){const t=w(s[0]),c=/^\w+:/.test(t)?"":/^www\./i.test(t)?"http://":"mailto:";n+=(0,i.X)(e.slice(l,s.index)),n+=`<a href="${(0,i.G)((0,_.TG)(c+t))}">${(0,i.X)(t)}</a>`,l=s.index+t.length}return n+(0,i.X)(e.slice(l))}function w(e){const n=t=>e.split(t).length,l=new Map(Object.entries(h).map(([t,c])=>[t,n(t)-n(c)]));let s=e.length;for(;;s--){const t=e.charAt(s-1),c=l.get(t)??0;if(c>0)l.set(t,c-1);else if(!/[.,;:!?'’*…]/.test(t))return e.slice(0,s)}}})};export{E as id,O as ids,f as modules};
