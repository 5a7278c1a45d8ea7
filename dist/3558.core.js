'use strict';
var d=Object.defineProperty;var h=Object.getOwnPropertyDescriptor;var j=Object.getOwnPropertyNames;var I=Object.prototype.hasOwnProperty;var T=(_,s)=>{for(var e in s)d(_,e,{get:s[e],enumerable:!0})},$=(_,s,e,r)=>{if(s&&typeof s=="object"||typeof s=="function")for(let o of j(s))!I.call(_,o)&&o!==e&&d(_,o,{get:()=>s[o],enumerable:!(r=h(s,o))||r.enumerable});return _};var R=_=>$(d({},"__esModule",{value:!0}),_);var K={};T(K,{id:()=>A,ids:()=>B,modules:()=>C});module.exports=R(K);const A=3558,B=[3558],C={53558:((_,s,e)=>{e.d(s,{indexText:()=>D});var r=e(81884),o=e(17665),u=e(30380),E=e(46320),O=e(43887);const p=1;function D(l,n){const t=n.parent?n.title??n.name:l.title,a=n.entries.map(i=>`
    ${JSON.stringify(f(l,n,i))}`);return`{
  "version": ${p},
  "title": ${JSON.stringify(t)},
  "entries": [${a.join(",")}
  ]
}
`}function f(l,n,t){const{name:a,kind:i}=t,c=t.folder?.description??t.description,{title:m=t.folder?.title,author:x,date:M,pages:P}=t.extra?.labels??{};return{name:i==="link"?a.slice(0,-5):a,type:i,url:g(l,n,t),size:i==="file"?(0,o.$)(l,t):null,date:new Date(t.date).toISOString().replace(/\.\d+Z$/,"Z"),description:c&&(0,u.Xe)(c.html)||null,labels:{title:m,author:x,date:M,pages:P},sha256:O.vf.of(l)?.get(t)}}function g(l,n,{name:t,kind:a,extra:i}){return a==="link"?i?.target??"":a==="folder"?`${(0,E.ug)(t)}/`:!i?.generated&&(0,r.j_)(l,n.path+t)||(0,E.ug)(t)}})};
